import { type ReactNode, useEffect, useState } from "react";
import { Checkbox } from "@/app/shared/ui/field";
import { formatNumber } from "@/app/shared/ui/format";
import { formatBytes } from "@/core/limits";
import type { Viewer } from "@/viewer/viewer";

export function Statistics({ viewer }: { viewer: Viewer }): ReactNode {
  const [stats, setStats] = useState(() => viewer.getStats());
  const [colorByCluster, setColorByCluster] = useState(false);
  useEffect(() => viewer.on("frame", setStats), [viewer]);
  useEffect(() => {
    if (!colorByCluster) return;
    viewer.setSettings({ colorByCluster });
    return () => viewer.setSettings({ colorByCluster: false });
  }, [viewer, colorByCluster]);

  const rows = {
    Triangles: formatNumber(stats.triangles),
    "Draw calls": formatNumber(stats.drawCalls),
    Clusters: formatNumber(stats.clusters),
    Cache: formatBytes(stats.cacheBytes),
    "Cached tiles": formatNumber(stats.cachedTiles),
    Loading: formatNumber(stats.pending),
  };
  return (
    <section aria-label="Statistics" className="floating pointer-events-auto w-44 p-2.5 text-xs">
      <dl className="mb-2">
        {Object.entries(rows).map(([name, value]) => (
          <div key={name} className="flex justify-between py-0.5">
            <dt className="text-muted">{name}</dt>
            <dd className="tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      <Checkbox
        label="Colour by cluster"
        checked={colorByCluster}
        onChange={(event) => setColorByCluster(event.target.checked)}
      />
    </section>
  );
}
