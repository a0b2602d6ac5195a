package dev.hailmark.export;

import dev.hailmark.format.cfradial.ExportNotes;
import dev.hailmark.radar.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The fields of an export, under the names that Py-ART's own functions look for. */
enum ExportField {
  ZH("reflectivity", "Reflectivity", "equivalent_reflectivity_factor", "dBZ"),
  ZDR(
      "differential_reflectivity",
      "Differential reflectivity",
      "log_differential_reflectivity_hv",
      "dB"),
  PHIDP("differential_phase", "Differential phase", "differential_phase_hv", "degrees"),
  RHOHV("cross_correlation_ratio", "Cross correlation ratio", "cross_correlation_ratio_hv", "1"),
  VELOCITY(
      "velocity", "Radial velocity", "radial_velocity_of_scatterers_away_from_instrument", "m/s"),
  CORRECTED_ZH(
      "corrected_reflectivity",
      "Corrected reflectivity",
      "corrected_equivalent_reflectivity_factor",
      "dBZ"),
  CORRECTED_ZDR(
      "corrected_differential_reflectivity",
      "Corrected differential reflectivity",
      "corrected_log_differential_reflectivity_hv",
      "dB"),
  KDP(
      "specific_differential_phase",
      "Specific differential phase",
      "specific_differential_phase_hv",
      "degrees/km"),
  CLASSES("radar_echo_classification", "Class of echo", "radar_echo_classification", "1"),
  SCORE("classification_score", "Score of the winning class", "", "1"),
  COVERAGE(ExportNotes.COVERAGE, "Whether the radar saw the gate", "", "1");

  final String variable;
  private final String longName;
  private final String standardName;
  private final String units;

  ExportField(String variable, String longName, String standardName, String units) {
    this.variable = variable;
    this.longName = longName;
    this.standardName = standardName;
    this.units = units;
  }

  static ExportField measured(Quantity quantity) {
    return valueOf(quantity.name());
  }

  /** Its attributes and some more, as name, value, name, value. */
  Object[] attributes(String comment, Object... more) {
    List<Object> all = new ArrayList<>(List.of("long_name", longName, "comment", comment));
    if (!standardName.isEmpty()) {
      all.addAll(List.of("standard_name", standardName));
    }
    all.addAll(List.of("units", units, "coordinates", "elevation azimuth range"));
    all.addAll(List.of(more));
    return all.toArray();
  }
}
