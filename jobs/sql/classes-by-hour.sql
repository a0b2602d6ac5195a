-- Each class's share of the measured echo, by site and hour of the day (UTC).
-- `percent` weights a gate by the ground that it covers and the time that its volume stands for.
-- `gates` is a plain count, without repeated sweeps.
SELECT site, hour_utc, class, gates,
  round(100 * try_divide(amount, sum(amount) OVER (PARTITION BY site, hour_utc)), 3) AS percent
FROM (
  -- The totals are few, and one task finishes them without a further shuffle.
  SELECT /*+ COALESCE(1) */ site, hour(volume_time) AS hour_utc, class,
    sum(gates) AS gates, sum(area_hours_km2) AS amount
  FROM weighted_classes GROUP BY 1, 2, 3
)
ORDER BY site, hour_utc, percent DESC, class
