apiVersion: v1
kind: Service
metadata:
  name: flagyard
  labels:
    app.kubernetes.io/name: flagyard
spec:
  selector:
    app.kubernetes.io/name: flagyard
  ports:
    - name: http
      port: 80
      targetPort: http
