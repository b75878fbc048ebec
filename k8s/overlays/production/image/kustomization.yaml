# The image of the nodes and of the example Job. Put here the registry to which you pushed it. Add a newTag to upgrade.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - {name: satsched, newName: registry.example.com/satsched}
