-- Each class's share of the measured echo, by site and 500 m band of height above sea level.
-- `percent` weights a gate by the ground that it covers and the time that its volume stands for.
-- `gates` is a plain count, without repeated sweeps.
SELECT site, height_band_m, class, gates,
  round(100 * try_divide(amount, sum(amount) OVER (PARTITION BY site, height_band_m)), 3) AS percent
FROM (
  -- The totals are few, and one task finishes them without a further shuffle.
  SELECT /*+ COALESCE(1) */ site, height_band_m, class,
    sum(gates) AS gates, sum(area_hours_km2) AS amount
  FROM weighted_classes GROUP BY 1, 2, 3
)
ORDER BY site, height_band_m, percent DESC, class
