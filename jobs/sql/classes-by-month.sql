-- Each class's share of the measured gates, by site and calendar month.
-- Radars scan faster in storms, so a volume is weighted by the time until the next one (15 minutes
-- at most), and repeated low sweeps are left out.
-- In a store made with --sweeps storms, only the volumes that were read whole count.
WITH held AS (
  SELECT site, volume_time, sweeps_read,
    least(coalesce(unix_seconds(lead(volume_time) OVER (PARTITION BY site ORDER BY volume_time))
      - unix_seconds(volume_time), 900), 900) AS seconds
  FROM volumes WHERE status IN ('ok', 'partial')
), by_volume AS (
  -- Summing first leaves a hundredth of the rows to join.
  SELECT site, volume_time, class, sum(gates) AS gates
  FROM class_counts WHERE NOT revisit GROUP BY 1, 2, 3
), totals AS (
  -- The totals are few, and one task finishes them without a further shuffle.
  SELECT /*+ COALESCE(1) */ site, month(volume_time) AS month, class, sum(gates) AS gates,
    sum(double(gates) * seconds) AS weight
  FROM by_volume JOIN held USING (site, volume_time)
  WHERE sweeps_read IS DISTINCT FROM 'lowest'
  GROUP BY 1, 2, 3
)
SELECT site, month, class, gates,
  round(100 * weight / sum(weight) OVER (PARTITION BY site, month), 3) AS percent
FROM totals
ORDER BY site, month, percent DESC, class
