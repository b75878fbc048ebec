# The example Job, with this overlay's image.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../../examples/batch
components:
  - ../image
