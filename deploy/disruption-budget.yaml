apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: flagyard
  labels:
    app.kubernetes.io/name: flagyard
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: flagyard
