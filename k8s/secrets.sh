#!/bin/sh
# Prints the Secrets that the manifests refer to, from a folder that docker/make-secrets.sh has filled.
# Usage: secrets.sh FOLDER | kubectl apply -f -
set -eu
cd "${1:?name the folder of the secrets}"

secret() {
  echo ---
  kubectl create secret generic "$@" --namespace satsched --dry-run=client --output yaml
}

# A certificate is its own authority, unless the folder names others, as it does while certificates are changed.
certificate() {
  authorities=$2-ca.crt
  [ -e "$authorities" ] || authorities=$2.crt
  secret "$1" --from-file=tls.crt="$2.crt" --from-file=tls.key="$2.key" --from-file=ca.crt="$authorities"
}

certificate satsched-cluster-tls cluster
certificate satsched-https https
secret satsched-token --from-file=token
secret satsched-database --from-file=connection=database --from-file=password=postgres-password
