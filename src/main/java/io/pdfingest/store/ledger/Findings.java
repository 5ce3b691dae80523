package io.pdfingest.store.ledger;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a reading found, in brief. An unchanged document repeats it.
 *
 * @param recovery the number of repairs by code
 */
public record Findings(
    @Nullable Integer pageCount,
    @Nullable Integer pagesNeedingOcr,
    @Nullable String producer,
    @Nullable String creator,
    Map<String, Long> recovery) {
  public static final Findings NONE = new Findings(null, null, null, null, Map.of());
}
