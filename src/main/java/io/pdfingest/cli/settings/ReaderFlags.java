package io.pdfingest.cli.settings;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.secrets.SecretsFolder;
import io.pdfingest.secrets.TrustFolder;
import io.pdfingest.worker.config.WorkerConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of the reader: its options, its limits and its threads. */
public final class ReaderFlags {
  private final Map<String, OptionSpec> optionFlags = new LinkedHashMap<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Documents read at once. Default: the number of cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--word-lists",
      paramLabel = "DIR",
      description = "A folder of word lists for --split-words, each NAME.txt.")
  private @Nullable Path wordLists;

  @Option(
      names = "--trust-store",
      paramLabel = "DIR",
      description = "A folder of the certificates that signers must lead to, and of CRLs.")
  private @Nullable Path trustFolder;

  private @Nullable TrustFolder trust;

  @Mixin private LimitFlags limits;

  /** Adds a flag for each option, so that none can be forgotten. */
  @Spec
  void addFlags(CommandSpec spec) {
    for (String name : ReadOptions.NAMES) {
      optionFlags.put(name, optionFlag(name));
    }

    optionFlags.values().forEach(spec::addOption);
  }

  private static OptionSpec optionFlag(String name) {
    OptionSpec.Builder flag = OptionSpec.builder("--" + name.replace('_', '-')).type(String.class);
    return (switch (name) {
          case "mode" ->
              flag.paramLabel("MODE")
                  .description("recover (default), or strict to fail at the first repair.");
          case "pages" ->
              flag.paramLabel("PAGES")
                  .description("The pages to read, as in 1-3,7,10-. Default: all.");
          case "line_tolerance" ->
              flag.paramLabel("POINTS")
                  .description(
                      "How far the baselines of one line may differ. Default: by font size.");
          case "gap_factor" ->
              flag.paramLabel("SHARE")
                  .description("The gap between words, as a share of the font size.");
          case "split_words" ->
              flag.paramLabel("HOW")
                  .description(
                      "Splits text that has no gaps: off (default), rules, or a word list's name.");
          case "image_data" ->
              flag.type(Boolean.class)
                  .arity("0..1")
                  .paramLabel("BOOL")
                  .description("Gives each image as a data: URI.");
          case "attachment_data" ->
              flag.type(Boolean.class)
                  .arity("0..1")
                  .paramLabel("BOOL")
                  .description("Gives each attachment's bytes.");
          case "vector_shapes" ->
              flag.paramLabel("WHICH")
                  .description("Drawn shapes: off, auto (default: each page's largest), or all.");
          case "ocr" ->
              flag.paramLabel("WHEN")
                  .description(
                      "Reads pages with Tesseract: off (default), auto (those that need it), or force (all).");
          case "embedded_documents" ->
              flag.paramLabel("WHICH")
                  .description(
                      "Attached PDFs to read as further pages: portfolio (default), all, or off.");
          case "store" ->
              flag.paramLabel("HOW")
                  .description(
                      "How pages are stored: full (default), or lean, with no lines or cells for SQL.");
          default ->
              flag.paramLabel("TAG")
                  .description("The documents' language, for search and OCR. Default: their own.");
        })
        .build();
  }

  public ReadOptions options() {
    ReadOptions options = ReadOptions.DEFAULTS;
    for (Map.Entry<String, OptionSpec> flag : optionFlags.entrySet()) {
      Object value = flag.getValue().getValue();
      try {
        options = value == null ? options : options.with(flag.getKey(), value.toString());
      } catch (IllegalArgumentException e) {
        throw ExitException.usage(String.valueOf(e.getMessage()));
      }
    }
    return options;
  }

  /** The options that the command line gives, as a request spells them. Variables do not count. */
  Map<String, String> givenOptions() {
    Map<String, String> given = new TreeMap<>();
    optionFlags.forEach(
        (name, flag) -> {
          if (!flag.originalStringValues().isEmpty()) {
            given.put(name, String.valueOf(flag.<Object>getValue()));
          }
        });
    return given;
  }

  public Limits limits() {
    return limits.limits();
  }

  /** Refuses, before any document is touched, the settings that would fail every one. */
  public void check() {
    threads();
    reader()
        .problemWith(options())
        .ifPresent(
            problem -> {
              throw ExitException.usage(problem);
            });
  }

  public PdfReader reader() {
    try {
      return new PdfReader(limits(), wordLists()).withTrustStore(trust().current());
    } catch (IOException e) {
      throw ExitException.usage("--trust-store: " + e.getMessage());
    }
  }

  public TrustFolder trust() {
    if (trust == null) {
      trust = new TrustFolder(trustFolder);
    }
    return trust;
  }

  public int threads() {
    if (threads < 1) {
      throw ExitException.usage("--threads must be 1 or more");
    }
    return threads;
  }

  public @Nullable Path wordLists() {
    if (wordLists != null && !Files.isDirectory(wordLists)) {
      throw ExitException.usage("--word-lists: " + wordLists + " is not a folder");
    }
    return wordLists;
  }

  /** The checked settings, for a process that reads on behalf of others. */
  public WorkerConfig.Reader settings(@Nullable Path secrets, Credentials credentials) {
    check();
    if (secrets != null && !Files.isDirectory(secrets)) {
      throw ExitException.usage("--secrets-dir: " + secrets + " is not a folder");
    }
    return new WorkerConfig.Reader(
        options(), limits(), wordLists(), trust(), new SecretsFolder(secrets), credentials);
  }
}
