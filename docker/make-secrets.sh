#!/bin/sh
# Fills a folder with the secrets that the compose file and the manifests refer to. Existing ones are kept.
# Usage: make-secrets.sh FOLDER [NAME...]    Each NAME is one more name or address by which clients call the API.
set -eu
folder=${1:?name a folder for the secrets}
shift

names=DNS:localhost,IP:127.0.0.1,DNS:coordinator,DNS:satsched-api,DNS:satsched-api.satsched.svc
for name in "$@"; do
  case $name in
    *:*) name=IP:$name ;;
    *[!0-9.]*) name=DNS:$name ;;
    *) name=IP:$name ;;
  esac
  case ,$names, in
    *,"$name",*) ;;
    *) names=$names,$name ;;
  esac
done

# The folder keeps other users out. The files must be readable by the containers' users, to whom they are mounted.
mkdir -p "$folder"
chmod 700 "$folder"
cd "$folder"

certificate() {
  [ -e "$1.crt" ] || openssl req -x509 -newkey rsa:2048 -nodes -days 825 -subj "/CN=satsched-$1" \
    -addext "subjectAltName=$2" -addext "extendedKeyUsage=$3" -keyout "$1.key" -out "$1.crt"
}

# Two certificates, so that the one which clients are given has no standing on the cluster port.
certificate cluster DNS:satsched-cluster serverAuth,clientAuth
certificate https "$names" serverAuth
[ -e token ] || openssl rand -hex 32 > token
[ -e postgres-password ] || openssl rand -hex 24 > postgres-password
[ -e database ] || echo "Host=postgres;Database=satsched;Username=satsched;Password=$(cat postgres-password)" > database
chmod 644 cluster.crt cluster.key https.crt https.key token postgres-password database
