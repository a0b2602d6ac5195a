package dev.hailmark.pipeline;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.product.RainRelation;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.signal.attenuation.AttenuationChoice;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.terrain.Terrain;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** All that decides how a volume is classified. The driver loads it, and executors get it once. */
public record Recipe(
    Scheme scheme,
    GatePolicy gates,
    SweepPolicy sweeps,
    ReadOptions reading,
    Atmosphere atmosphere,
    ZdrOffsets zdrOffsets,
    Terrain terrain,
    RainRelation rainRelation,
    PhaseDirection phase,
    AttenuationChoice attenuation)
    implements Serializable {

  public static Recipe load(RecipeOptions options, DataFiles files) throws IOException {
    GatePolicy gates = options.gates();
    SweepPolicy sweeps = options.sweeps();
    ReadOptions reading = options.readOptions();
    RainRelation rainRelation = options.rainRelation();
    PhaseDirection phase = options.phase();
    AttenuationChoice attenuation = options.attenuation();
    Scheme scheme =
        Schemes.load(
            Objects.requireNonNullElse(options.text(OptionNames.SCHEME), Schemes.DEFAULT), files);
    return new Recipe(
            scheme,
            gates,
            sweeps,
            reading,
            Atmosphere.load(options.text(OptionNames.FREEZING_LEVEL), files),
            ZdrOffsets.load(options.text(OptionNames.ZDR_OFFSET), files),
            Terrain.load(options.text(OptionNames.TERRAIN), files),
            rainRelation,
            phase,
            attenuation)
        .readingFor(List.of(scheme));
  }

  /** Settles {@code auto}: it goes to the network only if all radar files come from there too. */
  public Recipe forInputs(List<String> inputs) {
    return PublicBuckets.areRadarArchive(inputs) ? forPublicArchive() : this;
  }

  public Recipe forPublicArchive() {
    return with(atmosphere.forPublicArchive()).with(terrain.forPublicArchive());
  }

  /** For volumes that are read once, and classified under each of these. */
  public Recipe readingFor(List<Scheme> schemes) {
    boolean usesVelocity = schemes.stream().anyMatch(Scheme::usesVelocity);
    return new Recipe(
        schemes.get(0),
        gates,
        sweeps,
        reading.withVelocity(usesVelocity ? ReadOptions.Velocity.READ : ReadOptions.Velocity.SKIP),
        atmosphere,
        zdrOffsets,
        terrain,
        rainRelation,
        phase,
        attenuation);
  }

  public Recipe with(Atmosphere other) {
    return new Recipe(
        scheme,
        gates,
        sweeps,
        reading,
        other,
        zdrOffsets,
        terrain,
        rainRelation,
        phase,
        attenuation);
  }

  public Recipe with(ZdrOffsets other) {
    return new Recipe(
        scheme,
        gates,
        sweeps,
        reading,
        atmosphere,
        other,
        terrain,
        rainRelation,
        phase,
        attenuation);
  }

  public Recipe with(Terrain other) {
    return new Recipe(
        scheme,
        gates,
        sweeps,
        reading,
        atmosphere,
        zdrOffsets,
        other,
        rainRelation,
        phase,
        attenuation);
  }

  Corrections corrections(VolumeId id) {
    return new Corrections(zdrOffsets.offsetDb(id.site(), id.time()), phase, attenuation);
  }

  public SweepCutoff cutoff(DataFiles files) {
    return sweeps == SweepPolicy.STORMS ? new StormCutoff(terrain, files) : SweepCutoff.NONE;
  }

  /** What a store records, and compares before it takes more volumes. */
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    settings.put(OptionNames.SCHEME, scheme.name() + " (" + scheme.fingerprint() + ")");
    settings.put(OptionNames.GATES, gates.name().toLowerCase(Locale.ROOT));
    settings.put(OptionNames.FREEZING_LEVEL, atmosphere.describe());
    settings.put(OptionNames.ZDR_OFFSET, zdrOffsets.describe());
    if (sweeps != SweepPolicy.ALL) {
      settings.put(OptionNames.SWEEPS, sweeps.name().toLowerCase(Locale.ROOT));
    }
    if (!terrain.isNone()) {
      settings.put(OptionNames.TERRAIN, terrain.describe());
    }
    if (rainRelation != RainRelation.DEFAULT) {
      settings.put(OptionNames.RAIN_RELATION, rainRelation.name().toLowerCase(Locale.ROOT));
    }
    if (phase != PhaseDirection.AUTO) {
      settings.put(OptionNames.PHASE, phase.name().toLowerCase(Locale.ROOT));
    }
    if (attenuation != AttenuationChoice.AUTO) {
      settings.put(OptionNames.ATTENUATION, attenuation.name().toLowerCase(Locale.ROOT));
    }
    if (reading.maxElevationDeg() < ReadOptions.DEFAULTS.maxElevationDeg()) {
      settings.put(OptionNames.MAX_ELEVATION, Double.toString(reading.maxElevationDeg()));
    }
    if (reading.band() != null) {
      settings.put(OptionNames.BAND, reading.band().name());
    }
    if (reading.siteId() != null) {
      settings.put(OptionNames.SITE_ID, reading.siteId());
    }
    if (!reading.fields().isEmpty()) {
      settings.put(OptionNames.FIELD, new TreeMap<>(reading.fields()).toString());
    }
    return settings;
  }
}
