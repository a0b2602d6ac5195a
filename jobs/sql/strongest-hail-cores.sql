-- The 20 volumes with the strongest hail core near the surface, and where that core was.
-- It reads cells, so it works whichever gates were stored. Its MESH is of the cell's own column;
-- history and swath give the size to quote, which allows for the storm's tilt.
SELECT site, volume_time, lat, lon, max_zh, round(mesh_mm) AS mesh_mm, hail_size,
  round(volume_hail_km2, 1) AS volume_hail_km2, round(mesh_at_least_mm) AS mesh_at_least_mm
FROM (
  SELECT *,
    sum(hail_area_km2) OVER (PARTITION BY site, volume_time) AS volume_hail_km2,
    row_number() OVER (PARTITION BY site, volume_time ORDER BY max_zh DESC, lat, lon) AS place
  FROM cells WHERE hail_area_km2 > 0
)
WHERE place = 1
ORDER BY max_zh DESC, site, volume_time
LIMIT 20
