-- Each class's share of the measured gates, by site and hour of the day (UTC).
-- Radars scan faster in storms, so a volume is weighted by the time until the next one (15 minutes
-- at most), and repeated low sweeps are left out.
WITH held AS (
  SELECT site, volume_time,
    least(coalesce(unix_seconds(lead(volume_time) OVER (PARTITION BY site ORDER BY volume_time))
      - unix_seconds(volume_time), 900), 900) AS seconds
  FROM volumes WHERE status IN ('ok', 'partial')
), totals AS (
  SELECT site, hour(volume_time) AS hour_utc, class, sum(gates) AS gates,
    sum(double(gates) * seconds) AS weight
  FROM class_counts JOIN held USING (site, volume_time)
  WHERE NOT revisit
  GROUP BY 1, 2, 3
)
SELECT site, hour_utc, class, gates,
  round(100 * weight / sum(weight) OVER (PARTITION BY site, hour_utc), 3) AS percent
FROM totals
ORDER BY site, hour_utc, percent DESC, class
