import { type ReactNode, useId } from "react";

interface CardProps {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

/** A titled section of a page. */
export function Card({ title, description, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="flex min-w-0 flex-col gap-4 rounded-xl border bg-surface p-5">
      <div>
        <h3 id={id} className="font-semibold text-[15px]">
          {title}
        </h3>
        {description && <p className="mt-0.5 text-muted">{description}</p>}
      </div>
      {children}
    </section>
  );
}
