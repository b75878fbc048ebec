# Invents an instance and submits a batch on it. For your own instances, mount them at /instances in its place.
# Apply it through an overlay, which names the image: kubectl apply -k k8s/overlays/dev/batch
apiVersion: batch/v1
kind: Job
metadata:
  name: satsched-example-batch
spec:
  backoffLimit: 3
  template:
    metadata:
      labels:
        satsched-client: "true"
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      initContainers:
        - name: generate
          image: satsched:0.2.0
          args: [generate, --satellites, "3", --targets, "100", -o, /instances/example.json]
          resources: &resources
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext: &confined
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: instances, mountPath: /instances}
      containers:
        - name: submit
          image: satsched:0.2.0
          args:
            - batch
            - submit
            - /instances
            - --algorithm=iaco-tm,taco-tm
            - --seed=1..3
            - --iterations=20
            # The pods of one Job share this key, so a retry does not make a second batch.
            - --key=$(JOB_UID)
          env:
            - name: JOB_UID
              valueFrom:
                fieldRef:
                  fieldPath: metadata.labels['batch.kubernetes.io/controller-uid']
            - {name: SATSCHED_SERVER, value: "https://satsched-api:4080"}
            - {name: SATSCHED_SERVER_CA, value: /etc/satsched/https/ca.crt}
            - {name: SATSCHED_TOKEN_FILE, value: /etc/satsched/token/token}
            - {name: SATSCHED_RETRY_FOR, value: "300"}
          resources: *resources
          securityContext: *confined
          volumeMounts:
            - {name: instances, mountPath: /instances, readOnly: true}
            - {name: https, mountPath: /etc/satsched/https, readOnly: true}
            - {name: token, mountPath: /etc/satsched/token, readOnly: true}
      volumes:
        - name: instances
          emptyDir: {}
        - name: https
          secret:
            secretName: satsched-https
            items:
              - {key: ca.crt, path: ca.crt}
        - name: token
          secret: {secretName: satsched-token}
