package dev.hailmark.format.outline;

import dev.hailmark.format.UnreadableException;
import java.util.stream.Stream;

/** Reads one moment of one sweep. */
public interface MomentSource {
  StoredMoment read() throws UnreadableException;

  default boolean isCorrectedForAttenuation() {
    return false;
  }

  /** The same source, with what its file calls it or says of it. */
  default MomentSource describedAs(String... texts) {
    return Stream.of(texts).anyMatch(MomentNames::meansCorrected)
        ? new CorrectedSource(this)
        : this;
  }

  /** Of a moment that has been corrected for attenuation. */
  record CorrectedSource(MomentSource source) implements MomentSource {
    @Override
    public StoredMoment read() throws UnreadableException {
      return source.read();
    }

    @Override
    public boolean isCorrectedForAttenuation() {
      return true;
    }
  }
}
