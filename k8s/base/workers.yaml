apiVersion: apps/v1
kind: Deployment
metadata:
  name: satsched-worker
  labels:
    app.kubernetes.io/name: satsched
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: satsched
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: satsched
        app.kubernetes.io/component: worker
    spec:
      containers:
        - name: node
          image: satsched:0.2.0
          args: [node, --roles, worker, --host, $(POD_IP)]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            # A search thread for each core requested. Without a CPU limit, the default would be all of the machine's.
            - name: SATSCHED_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 4Gi}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: satsched-worker
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: satsched-worker}
  minReplicas: 1
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Percent, value: 50, periodSeconds: 60}
