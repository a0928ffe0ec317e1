# Two replicas on a PostgreSQL of yours. See "On Kubernetes" in docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: flagyard
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
images:
  - name: flagyard
    # Where you pushed the image. With a new tag for each build, applying replaces the pods.
    newName: registry.example.com/flagyard
    newTag: "1"
configMapGenerator:
  - name: flagyard
    literals:
      - FLAGYARD_ENVIRONMENT=production
      # The address that people type. This one suits kubectl port-forward.
      - FLAGYARD_PUBLIC_URL=http://localhost:3000
