#!/bin/sh
# Replaces the two certificates in a folder of make-secrets.sh, in three steps. Restart every node after each step:
# nodes that are one step apart trust each other, so they may restart one at a time.
# Usage: change-certificates.sh FOLDER trust [NAME...]   makes the next certificates, and trusts them beside the old
#        change-certificates.sh FOLDER switch            shows the next ones
#        change-certificates.sh FOLDER retire            stops trusting the old
set -eu
scripts=$(cd "$(dirname "$0")" && pwd)
folder=${1:?name the folder of the secrets}
step=${2:?name a step: trust, switch or retire}
shift 2
cd "$folder"

refuse() {
  echo "change-certificates.sh: $folder: $1" >&2
  exit 2
}

[ -e cluster.crt ] && [ -e https.crt ] || refuse "it has no cluster.crt and https.crt; run make-secrets.sh"
if [ -e next ]; then
  due=switch
elif [ -e old ]; then
  due=retire
elif [ -e cluster-ca.crt ] || [ -e https-ca.crt ]; then
  refuse "its certificates come from an authority of your own, so have that issue the next"
else
  due=trust
fi
[ "$step" = "$due" ] || refuse "the next step is $due, not $step"

case $step in
  trust)
    names=$(openssl x509 -in https.crt -noout -text | sed -n '/Subject Alternative Name/{n;p;}' |
      sed 's/DNS://g; s/IP Address://g; s/,/ /g')
    # Split at blanks, but a wildcard name is no pattern of files.
    set -f
    rm -rf next.part
    sh "$scripts/make-secrets.sh" next.part $names "$@"
    rm next.part/token next.part/postgres-password next.part/database
    mv next.part next
    for name in cluster https; do
      cat "$name.crt" "next/$name.crt" > "$name-ca.crt"
      chmod 644 "$name-ca.crt"
    done
    ;;
  switch)
    mkdir -p old
    cp cluster.crt cluster.key https.crt https.key old
    cp next/* .
    rm -r next
    ;;
  retire)
    rm -r cluster-ca.crt https-ca.crt old
    ;;
esac
