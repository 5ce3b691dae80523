package io.pdfingest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.cli.help.FlagHelp;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.output.StandardOutput;
import io.pdfingest.cli.settings.EnvironmentDefaults;
import io.pdfingest.cli.values.Quantities;
import io.pdfingest.embedded.EmbeddedException;
import io.pdfingest.message.kafka.ServerProblem;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.service.ServiceException;
import io.pdfingest.system.ClassArchive;
import io.pdfingest.worker.WarmUp;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;

/** The {@code pdf-ingest} command. */
public final class Main {

  private static final Map<String, String> SHORT_FLAGS = Map.of("-h", "--help", "-V", "--version");

  private Main() {}

  public static void main(String[] arguments) {
    prepare(arguments.length == 0 ? "" : arguments[0]);
    int status = run(System.getenv(), arguments);
    System.out.flush();
    if (System.getProperty("pdfingest.classes") != null) {
      updateClassArchive(List.of(arguments), status);
    }
    System.exit(status);
  }

  /** Sets up the process for a command, once. */
  static void prepare(String command) {
    // Picocli's search for Groovy would open every jar, and its SQL converters load a module.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setOut(new PrintStream(StandardOutput.open(), true, UTF_8));
    if (command.equals("extract")) {
      URL.setURLStreamHandlerFactory(new NoNetworkUrlHandler());
    } else if (command.equals("ingest")) {
      WarmUp.startRequestCheck();
    }
  }

  private static void updateClassArchive(List<String> arguments, int status) {
    boolean usualWork =
        status <= ExitException.DOCUMENT_FAILED
            && Collections.disjoint(
                arguments, List.of("--help", "-h", "--version", "-V", "--dry-run"));
    Optional<ClassArchive> archive = ClassArchive.ofLauncher();
    if (archive.isPresent()) {
      archive.get().endList(arguments.get(0), usualWork);
      archive.get().update();
    }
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
            "Every flag but a selection's is also a variable: --data-dir is PDF_INGEST_DATA_DIR.",
            "Exit status: 0 read, 1 a document failed, 2 wrong usage, 3 a server is away.");
    Commands.addTo(root, arguments.length == 0 ? "" : arguments[0]);
    CommandLine commandLine =
        new CommandLine(withHelp(root))
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8))
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setDefaultValueProvider(new EnvironmentDefaults(environment))
            .setParameterExceptionHandler((e, unused) -> wrongUsage(e, environment))
            .setExecutionExceptionHandler((e, failed, unused) -> failed(e));
    commandLine.registerConverter(Duration.class, Quantities::duration);
    if (arguments.length == 0) {
      commandLine.usage(commandLine.getErr());
      return ExitException.USAGE;
    }
    return commandLine.execute(withLongFlags(arguments));
  }

  /**
   * Expands -h and -V. If picocli knew them, it would take a value such as {@code -hunter2} for a
   * flag.
   */
  private static String[] withLongFlags(String[] arguments) {
    String[] expanded = arguments.clone();
    for (int i = 0; i < expanded.length && !expanded[i].equals("--"); i++) {
      expanded[i] = SHORT_FLAGS.getOrDefault(expanded[i], expanded[i]);
    }
    return expanded;
  }

  /**
   * Gives the command and its subcommands the flags for help and version, and the help's layout.
   */
  private static CommandSpec withHelp(CommandSpec command) {
    for (CommandLine subcommand : command.subcommands().values()) {
      withHelp(subcommand.getCommandSpec());
    }
    command
        .usageMessage()
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .autoWidth(false)
        .width(100)
        .longOptionsMaxWidth(32)
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, FlagHelp::render);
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
    StandardError.report(UsageErrors.describe(e, environment));
    System.err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitException.USAGE;
  }

  private static int failed(Exception e) throws Exception {
    if (e instanceof ExitException exit) {
      StandardError.report(String.valueOf(exit.getMessage()));
      return exit.status();
    }
    if ((e instanceof ServerProblem problem ? ServiceException.of(problem) : e)
        instanceof ServiceException failure) {
      StandardError.report(String.valueOf(failure.getMessage()));
      return ExitException.statusOf(failure);
    }
    if (e instanceof EmbeddedException) {
      StandardError.report(String.valueOf(e.getMessage()));
      return ExitException.USAGE;
    }
    if ((e instanceof UncheckedIOException ? e.getCause() : e) instanceof IOException io) {
      // A pipe that a program such as head has closed needs no message.
      if (!String.valueOf(io.getMessage()).contains("Broken pipe")) {
        StandardError.report(io.toString());
      }
      return ExitException.DOCUMENT_FAILED;
    }
    throw e;
  }
}
