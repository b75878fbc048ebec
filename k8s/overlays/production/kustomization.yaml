# For a PostgreSQL that you run elsewhere, and at least three machines.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
components:
  - image
patches:
  # Never two coordinators on one machine: losing it would lose the majority.
  - target: {kind: StatefulSet, name: satsched-coordinator}
    patch: |
      - op: replace
        path: /spec/template/spec/affinity/podAntiAffinity
        value:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/name: satsched
                  app.kubernetes.io/component: coordinator
  - target: {kind: Deployment, name: satsched-worker}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: "4", memory: 4Gi}}
  - target: {kind: HorizontalPodAutoscaler}
    patch: |
      - {op: replace, path: /spec/minReplicas, value: 2}
      - {op: replace, path: /spec/maxReplicas, value: 32}
