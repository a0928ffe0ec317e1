apiVersion: apps/v1
kind: Deployment
metadata:
  name: flagyard
  labels:
    app.kubernetes.io/name: flagyard
spec:
  replicas: 2
  minReadySeconds: 5
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: flagyard
  template:
    metadata:
      labels:
        app.kubernetes.io/name: flagyard
    spec:
      automountServiceAccountToken: false
      # The Service would otherwise add FLAGYARD_PORT and the like to the settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: flagyard
          # Spread the new pods among themselves, not among those that they replace.
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: flagyard
          image: flagyard
          ports:
            - name: http
              containerPort: 3000
          envFrom:
            - configMapRef:
                name: flagyard
            - secretRef:
                name: flagyard
          env:
            # Named, so that a pod without it is refused and does not try an embedded database.
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: flagyard
                  key: DATABASE_URL
          # /api/health does not ask the database, so an outage restarts nothing.
          startupProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          # 200 from the first load of the flags on, also in an outage.
          readinessProbe:
            httpGet: { path: /api/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 3
          lifecycle:
            # SIGTERM closes the port at once, so first let the Service stop sending requests.
            preStop:
              exec:
                command: [sleep, "10"]
          resources:
            requests:
              cpu: 250m
              memory: 384Mi
            # Room for the worker threads of a large import. A limit on CPU would stall reads meanwhile.
            limits:
              memory: 2Gi
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
