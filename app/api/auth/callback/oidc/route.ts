export { finishSignOn as GET } from "@/lib/auth/oidc/sign-on";
