# For a laptop's cluster: a PostgreSQL of its own, and small pods.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: satsched
resources:
  - ../../base
  - postgres.yaml
components:
  - image
patches:
  - target: {kind: StatefulSet, name: satsched-coordinator}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: 200m, memory: 512Mi}}
  - target: {kind: Deployment, name: satsched-worker}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: "1", memory: 512Mi}}
  - target: {kind: HorizontalPodAutoscaler}
    patch: |
      - {op: replace, path: /spec/maxReplicas, value: 3}
