package dev.hailmark.classify;

import dev.hailmark.radar.Band;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Spells out what a scheme computes. Stores compare its digest, so it avoids {@code toString} of
 * records and floats, which differs between Java versions, and says nothing of features that a
 * scheme does not use, so that new ones leave old digests as they are.
 */
final class SchemeMeaning {
  private SchemeMeaning() {}

  static String of(Map<Band, Scheme.BandTable> tables) {
    List<String> spelt = tables.values().stream().map(SchemeMeaning::spell).toList();
    return spelt.stream().distinct().count() == 1 ? spelt.get(0) : String.join(" ", spelt);
  }

  private static List<Object> parts(Scheme.SchemeSettings settings) {
    List<Object> parts = new ArrayList<>(settings.bands());
    parts.addAll(
        List.of(
            settings.preparation(),
            settings.rule(),
            settings.missing(),
            settings.leastScore(),
            settings.leastHailAreaKm2(),
            settings.leastHailPeakDbz()));
    if (settings.looksAloft()) {
      parts.addAll(List.of(settings.coreAloftDb(), settings.largeCoreKm2()));
    }
    if (settings.coldHail() != Scheme.ColdHail.ANY
        || settings.groundHail() != Scheme.GroundHail.BEAM) {
      parts.addAll(List.of(settings.coldHail(), settings.groundHail()));
    }
    return parts;
  }

  private static String spell(Object part) {
    if (part instanceof Scheme.SchemeSettings settings) {
      return spell(parts(settings));
    }
    if (part instanceof ClassRule rule && rule.yields().isEmpty()) {
      return spell(List.of(rule.echoClass(), rule.terms(), rule.vetoes()));
    }
    if (part instanceof Float number) {
      return Float.toHexString(number + 0f);
    }
    if (part instanceof EchoClass echoClass) {
      return spell(List.of(echoClass.name(), echoClass.phase(), echoClass.isHail()));
    }
    if (part instanceof List<?> list) {
      return list.stream().map(SchemeMeaning::spell).collect(Collectors.joining(" ", "(", ")"));
    }
    if (part instanceof Record) {
      RecordComponent[] components = part.getClass().getRecordComponents();
      return spell(
          Arrays.stream(components)
              .map(component -> value(part, component))
              .filter(Objects::nonNull)
              .toList());
    }
    return part.toString();
  }

  private static @Nullable Object value(Object record, RecordComponent component) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + component, e);
    }
  }
}
