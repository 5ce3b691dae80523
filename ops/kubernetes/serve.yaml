# The HTTP API and the console, beside the workers of worker.yaml, whose secrets it shares.
# Set the image, the brokers and the bucket. Put an ingress that ends TLS before the service, and make a token:
#   kubectl exec deploy/pdf-ingest-serve -- pdf-ingest token create admin --role write
apiVersion: apps/v1
kind: Deployment
metadata:
  name: pdf-ingest-serve
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: pdf-ingest-serve
  template:
    metadata:
      labels:
        app.kubernetes.io/name: pdf-ingest-serve
    spec:
      # A service named pdf-ingest-api would otherwise set PDF_INGEST_API_PORT.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: serve
          image: pdf-ingest:0.1.0
          args: [serve]
          env:
            - name: PDF_INGEST_KAFKA
              value: kafka:9092
            - name: PDF_INGEST_DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: pdf-ingest
                  key: database-url
            - name: PDF_INGEST_API_ADDRESS
              value: 0.0.0.0
            - name: PDF_INGEST_ALLOW_BUCKET
              value: inbox
            - name: PDF_INGEST_UPLOAD_TO
              value: s3://inbox/uploads/
            - name: PDF_INGEST_SECRETS_DIR
              value: /secrets
            - name: PDF_INGEST_MAX_READINGS
              value: "2"
            - name: PDF_INGEST_LOG_FORMAT
              value: json
            # The rest of the memory is for the child processes that read and draw.
            - name: JAVA_OPTS
              value: -Xmx512m
          ports:
            - name: api
              containerPort: 8420
          startupProbe:
            httpGet: {path: /health/live, port: api}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: api}
            timeoutSeconds: 5
          # Not /health/ready: when PostgreSQL is away, the console should stay in reach to say so.
          readinessProbe:
            httpGet: {path: /health/live, port: api}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 4Gi, ephemeral-storage: 8Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: spool, mountPath: /tmp}
            - {name: secrets, mountPath: /secrets, readOnly: true}
      volumes:
        - name: spool
          emptyDir: {}
        - name: secrets
          secret:
            secretName: pdf-ingest-keys
            optional: true
---
apiVersion: v1
kind: Service
metadata:
  name: pdf-ingest-serve
spec:
  selector:
    app.kubernetes.io/name: pdf-ingest-serve
  ports:
    - name: api
      port: 80
      targetPort: api
