package io.pdfingest.worker.isolation;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a child needs to read one file. It comes by pipe, since anyone can see a command line.
 */
public record ReadTask(
    URI file,
    Map<String, String> options,
    Credentials credentials,
    @Nullable TrustStore trust,
    Limits limits,
    @Nullable URI wordLists)
    implements ChildTask<Document> {

  @Override
  public Document crashed(Failure failure) {
    return Document.failed(failure, List.of());
  }

  @Override
  public Document run(Consumer<Page> pages) {
    ReadOptions inEffect = ReadOptions.DEFAULTS;
    for (Map.Entry<String, String> option : options.entrySet()) {
      inEffect = inEffect.with(option.getKey(), option.getValue());
    }
    return new PdfReader(limits, wordLists == null ? null : Path.of(wordLists))
        .withTrustStore(trust)
        .read(Path.of(file), inEffect, credentials, pages);
  }
}
