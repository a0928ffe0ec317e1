import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CategoriesScreen } from "@/components/categories/categories-screen";

export const metadata: Metadata = { title: "Categories" };

export default function CategoriesPage(): ReactNode {
  return <CategoriesScreen />;
}
