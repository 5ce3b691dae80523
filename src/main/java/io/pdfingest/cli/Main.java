package io.pdfingest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.embedded.EmbeddedException;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;

/** The {@code pdf-ingest} command. */
public final class Main {
  static final List<String> COMMANDS =
      List.of(
          "ingest",
          "standalone",
          "worker",
          "submit",
          "extract",
          "show",
          "search",
          "sql",
          "inspect",
          "retry",
          "migrate");

  private static final Map<String, String> SHORT_FLAGS = Map.of("-h", "--help", "-V", "--version");

  private Main() {}

  public static void main(String[] arguments) {
    // Picocli's look for Groovy would open every jar, and its SQL converters load a module.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setOut(new PrintStream(StandardOutput.open(), true, UTF_8));
    if (arguments.length > 0 && arguments[0].equals("extract")) {
      URL.setURLStreamHandlerFactory(new NoNetwork());
    }
    int status = run(System.getenv(), arguments);
    System.out.flush();
    System.exit(status);
  }

  static int run(Map<String, String> environment, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return arguments.length == 1 || arguments[1].equals("help")
          ? run(environment, "--help")
          : run(environment, arguments[1], "--help");
    }
    CommandSpec root = CommandSpec.create().name("pdf-ingest");
    root.usageMessage()
        .description("Reads PDFs from a Kafka queue into PostgreSQL, with every repair on record.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "%n'pdf-ingest COMMAND --help' lists a command's flags.",
            "Every flag is also a variable: --data-dir is PDF_INGEST_DATA_DIR.",
            "Exit status: 0 read, 1 a document failed, 2 wrong usage, 3 a server is away.");
    // Only the command that is asked for is loaded, so that extract never pays for Kafka's classes.
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : COMMANDS) {
      root.addSubcommand(name, command(name));
    }
    CommandLine commandLine =
        new CommandLine(withHelp(root))
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8))
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setDefaultValueProvider(new Environment(environment))
            .setParameterExceptionHandler((e, unused) -> wrongUsage(e, environment))
            .setExecutionExceptionHandler((e, failed, unused) -> failed(e));
    commandLine.registerConverter(Duration.class, Quantities::duration);
    if (arguments.length == 0) {
      commandLine.usage(commandLine.getErr());
      return ExitException.USAGE;
    }
    return commandLine.execute(withLongFlags(arguments));
  }

  /** If picocli knew the short ones, it would take a value such as {@code -hunter2} for a flag. */
  private static String[] withLongFlags(String[] arguments) {
    String[] spelt = arguments.clone();
    for (int i = 0; i < spelt.length && !spelt[i].equals("--"); i++) {
      spelt[i] = SHORT_FLAGS.getOrDefault(spelt[i], spelt[i]);
    }
    return spelt;
  }

  static CommandSpec command(String name) {
    Object command =
        switch (name) {
          case "ingest" -> new IngestCommand();
          case "standalone" -> new StandaloneCommand();
          case "worker" -> new WorkerCommand();
          case "submit" -> new SubmitCommand();
          case "extract" -> new ExtractCommand();
          case "show" -> new ShowCommand();
          case "search" -> new SearchCommand();
          case "sql" -> new SqlCommand();
          case "inspect" -> new InspectCommand();
          case "retry" -> new RetryCommand();
          case "migrate" -> new MigrateCommand();
          default -> throw new IllegalArgumentException(name);
        };
    return withHelp(CommandSpec.forAnnotatedObject(command));
  }

  private static CommandSpec withHelp(CommandSpec command) {
    command
        .usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .autoWidth(false)
        .width(100)
        .longOptionsMaxWidth(32)
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, FlagList::render);
    return command
        .version(
            "pdf-ingest "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(not packaged)")
                + ", reader "
                + PdfReader.VERSION)
        .addOption(
            OptionSpec.builder("--help")
                .usageHelp(true)
                .description("Shows this help, as -h does.")
                .build())
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Shows the version, as -V does.")
                .build());
  }

  private static int wrongUsage(ParameterException e, Map<String, String> environment) {
    report(UsageMistakes.describe(e, environment));
    System.err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitException.USAGE;
  }

  private static int failed(Exception e) throws Exception {
    if (e instanceof ExitException exit) {
      report(String.valueOf(exit.getMessage()));
      return exit.status();
    }
    if (e instanceof EmbeddedException) {
      report(String.valueOf(e.getMessage()));
      return ExitException.USAGE;
    }
    if ((e instanceof UncheckedIOException ? e.getCause() : e) instanceof IOException io) {
      // A reader such as head that has seen enough is no news to anyone.
      if (!String.valueOf(io.getMessage()).contains("Broken pipe")) {
        report(io.toString());
      }
      return ExitException.DOCUMENT_FAILED;
    }
    throw e;
  }

  /** Prints one line on standard error. */
  static void report(String message) {
    System.err.println("pdf-ingest: " + Printable.line(message));
  }
}
