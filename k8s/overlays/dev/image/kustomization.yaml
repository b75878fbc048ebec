# The image of the nodes and of the example Job, as it was loaded into the local cluster. Add a newTag to upgrade.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - {name: satsched, newName: satsched}
