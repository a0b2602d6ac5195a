"""Writes a made-up atmosphere into the working folder, in the forms that ERA5 comes in.

It cools by 8 C a km. Its freezing level is 3000 m at 41 N, 94 W at 00 UTC on 2022-03-05, and rises
by 200 m a degree southward, 40 m a degree eastward and 10 m an hour.
"""
import os

import netCDF4
import numpy as np

START = 1646438400
HEIGHT_M = {1000: 100, 850: 1450, 700: 3000, 500: 5600, 300: 9200}
UNITS = {"t": "K", "z": "m**2 s**-2"}


def fields(hours, levels, lats, lons):
    hour, height, lat, lon = np.meshgrid(hours, [HEIGHT_M[p] for p in levels], lats, lons, indexing="ij")
    east = (lon + 94 + 180) % 360 - 180
    freezing = 3000 + 200 * (41 - lat) + 40 * east + 10 * hour
    return {"t": 273.15 + 0.008 * (freezing - height), "z": 9.80665 * height}


def axis(file, name, kind, values, **attributes):
    file.createDimension(name, len(values))
    variable = file.createVariable(name, kind, (name,))
    variable.setncatts(attributes)
    variable[:] = values


def classic(path, hours=range(48), mixed=False):
    """Packed in 16 bits. A download that mixes final and preliminary data has a fifth axis."""
    levels, lats, lons = sorted(HEIGHT_M), [43, 42, 41, 40], [-95, -94, -93, -92]
    with netCDF4.Dataset(path, "w", format="NETCDF3_64BIT_OFFSET") as file:
        axis(file, "longitude", "f4", lons)
        axis(file, "latitude", "f4", lats)
        axis(file, "level", "i4", levels, units="millibars")
        axis(file, "time", "i4", [START // 3600 + 613608 + h for h in hours],
             units="hours since 1900-01-01 00:00:00.0", calendar="gregorian")
        if mixed:
            axis(file, "expver", "i4", [1, 5])
        for name, values in fields(hours, levels, lats, lons).items():
            axes = ("time", *["expver"] * mixed, "level", "latitude", "longitude")
            variable = file.createVariable(name, "i2", axes, fill_value=-32767)
            variable.setncatts({"units": UNITS[name], "scale_factor": np.ptp(values) / 65000,
                                "add_offset": (values.max() + values.min()) / 2})
            if mixed:
                variable[:24, 0], variable[24:, 1] = values[:24], values[24:]
            else:
                variable[:] = values


def modern(path, hours=range(48), names="tz", levels=(1000, 850, 700, 500, 300),
           lons=(-95, -94, -93, -92), level_units="hPa", lost_hour=None, chunk=(12, 2, 2, 2), deflate=True):
    """Deflated floats in NetCDF-4, under the names in use since 2024."""
    lats = [43, 42, 41, 40]
    os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
    with netCDF4.Dataset(path, "w", format="NETCDF4") as file:
        file.createVariable("number", "i8")[...] = 0
        axis(file, "valid_time", "i8", [START + 3600 * h for h in hours],
             units="seconds since 1970-01-01", calendar="proleptic_gregorian")
        axis(file, "pressure_level", "f8", levels, units=level_units)
        axis(file, "latitude", "f8", lats)
        axis(file, "longitude", "f8", lons)
        file.createVariable("expver", str, ("valid_time",))[:] = np.array(["0001"] * len(hours), object)
        for name in names:
            values = fields(hours, levels, lats, lons)[name]
            if lost_hour is not None:
                values[lost_hour] = np.nan
            variable = file.createVariable(
                name, "f4", ("valid_time", "pressure_level", "latitude", "longitude"),
                zlib=deflate, shuffle=deflate, fill_value=np.nan, chunksizes=chunk)
            variable.units = UNITS[name]
            variable[:] = values


classic("classic.nc")
classic("expver.nc", mixed=True)
modern("netcdf4.nc")
modern("east-only.nc", lons=(265, 266, 267, 268))
modern("lost-hour.nc", lost_hour=23)
for variable_name in "tz":
    modern(f"split/{variable_name}-first.nc", range(24), variable_name)
    modern(f"split/{variable_name}-second.nc", range(24, 48), variable_name)
modern("no-geopotential.nc", names="t")
modern("low-levels.nc", levels=(1000, 850))
modern("model-levels.nc", level_units="1")
modern("year.nc", range(8760), lons=range(-100, -84), chunk=(168, 5, 4, 16), deflate=False)
