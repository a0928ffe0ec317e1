export { startSignOn as GET } from "@/lib/auth/oidc/sign-on";
