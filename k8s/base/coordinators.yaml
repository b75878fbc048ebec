apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: satsched-coordinator
  labels:
    app.kubernetes.io/name: satsched
spec:
  # Two of three are a majority. The seeds in settings.env name these three pods.
  replicas: 3
  serviceName: satsched-seeds
  # No pod is ready before it has joined, so none may wait for another to be ready.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: satsched
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: satsched
        app.kubernetes.io/component: coordinator
    spec:
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    app.kubernetes.io/name: satsched
                    app.kubernetes.io/component: coordinator
      containers:
        - name: node
          image: satsched:0.2.0
          args: [node, --roles, coordinator, --host, $(POD_NAME).satsched-seeds]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            - name: SATSCHED_DATABASE_FILE
              value: /etc/satsched/database/connection
          # No CPU limit: throttling would delay heartbeats.
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 4Gi}
          volumeMounts:
            - {name: database, mountPath: /etc/satsched/database, readOnly: true}
      volumes:
        - name: database
          secret: {secretName: satsched-database}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: satsched-coordinator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: satsched
      app.kubernetes.io/component: coordinator
