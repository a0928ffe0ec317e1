import { z } from "zod";
import { listSchema } from "@/lib/engine/model/schema/collections";
import { keySchema } from "@/lib/engine/model/schema/text";
import { ROLES } from "./actor";
import { MIN_PASSWORD_LENGTH } from "./limits";

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254, "An email address has at most 254 characters.")
  .regex(/^[^\s@\p{C}]+@[^\s@\p{C}]+$/u, "Enter an email address, such as name@example.com.");

export const nameSchema = z
  .string()
  .trim()
  .min(1, "Enter a name.")
  .max(100, "A name has at most 100 characters.")
  .regex(/^\P{Cc}*$/u, "A name cannot hold control characters.");

export const passwordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `A password needs at least ${MIN_PASSWORD_LENGTH} characters.`)
  .max(1024, "A password has at most 1,024 characters.");

export const roleSchema = z.enum(ROLES);

export const environmentRolesSchema = z.record(keySchema, z.enum(["editor", "viewer"]));

export const workspaceNamesSchema = listSchema(keySchema, 1000).default([]);

export const userIdSchema = z.object({ id: z.uuid() });
