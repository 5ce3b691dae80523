package io.pdfingest.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** PostgreSQL's files in the data folder, and the server process over them. */
final class PostgresCluster {
  /** The role, the database and the schema, so that the default search path finds the tables. */
  static final String NAME = "pdf_ingest";

  private static final String CLUSTER = "cluster";
  static final String LOG = "postgres.log";
  private static final String TIMEOUT_SECONDS = "600";
  private static final String SETTINGS =
      """

      # Set by pdf-ingest. ALTER SYSTEM overrides these.
      listen_addresses = '127.0.0.1'
      unix_socket_directories = ''
      fsync = on
      synchronous_commit = on
      shared_buffers = 512MB
      wal_buffers = 16MB
      min_wal_size = 256MB
      max_wal_size = 4GB
      checkpoint_timeout = 15min
      autovacuum_naptime = 10s
      work_mem = 32MB
      maintenance_work_mem = 256MB
      random_page_cost = 1.1
      jit = off
      default_statistics_target = 20
      timezone = 'UTC'
      log_checkpoints = off
      """;

  private final Path folder;
  private final PostgresPrograms programs;

  PostgresCluster(Path folder) throws IOException {
    this.folder = folder;
    programs = new PostgresPrograms(folder, folder.resolve(CLUSTER));
  }

  String password() throws IOException {
    return Files.readString(folder.resolve("password")).strip();
  }

  /** Starts the server, unless it is running. It may have outlived the process that started it. */
  void startUnlessRunning(int askedPort) throws IOException {
    int lastUsed = LoopbackPorts.lastUsed(folder);
    if (process().isPresent()) {
      if (pidFile().contains("ready") && LoopbackPorts.acceptsConnections(lastUsed)) {
        LoopbackPorts.requireSame(askedPort, lastUsed, "--database-port");
        return;
      }
      stop();
    }
    int port = LoopbackPorts.choose(askedPort, lastUsed, "--database-port");
    PostgresBinaries.unpackInto(folder);
    if (!Files.exists(folder.resolve(CLUSTER))) {
      create();
    }
    programs.chownToServerUser(folder.resolve(CLUSTER));
    // After a reboot another process may have the old id, which PostgreSQL would take for itself.
    Files.deleteIfExists(folder.resolve(CLUSTER).resolve("postmaster.pid"));
    LoopbackPorts.saveLastUsed(folder, port);
    programs.chownToServerUser(Files.writeString(folder.resolve(LOG), ""));
    PostgresPrograms.ProgramResult start =
        programs.run(
            "",
            "pg_ctl",
            "start",
            "-D",
            CLUSTER,
            "-l",
            LOG,
            "-w",
            "-t",
            TIMEOUT_SECONDS,
            "-p",
            PostgresPrograms.path("postgres"),
            "-o",
            "-p " + port);
    if (!start.succeeded()) {
      throw failure(
          "start", start.output() + "\n" + Files.readString(folder.resolve(LOG), ISO_8859_1));
    }
  }

  boolean isRunning() throws IOException {
    return process().isPresent();
  }

  void stop() throws IOException {
    if (process().isPresent()) {
      PostgresPrograms.ProgramResult stop =
          programs.run(
              "", "pg_ctl", "stop", "-D", CLUSTER, "-m", "fast", "-w", "-t", TIMEOUT_SECONDS);
      if (!stop.succeeded() && process().isPresent()) {
        throw failure("stop", stop.output());
      }
    }
  }

  private List<String> pidFile() throws IOException {
    try {
      return Files.readAllLines(folder.resolve(CLUSTER).resolve("postmaster.pid"), ISO_8859_1)
          .stream()
          .map(String::strip)
          .toList();
    } catch (NoSuchFileException stopped) {
      return List.of();
    }
  }

  /** The server's process, of any PostgreSQL version, unless its process id has been reused. */
  private Optional<ProcessHandle> process() throws IOException {
    List<String> lines = pidFile();
    if (lines.isEmpty() || !lines.get(0).matches("\\d+")) {
      return Optional.empty();
    }
    return ProcessHandle.of(Long.parseLong(lines.get(0)))
        .filter(
            process ->
                process.info().commandLine().orElse("").contains("/bin/postgres -D " + CLUSTER));
  }

  /**
   * Builds the cluster under another name, so that an interrupted attempt is never taken for a
   * finished cluster.
   */
  private void create() throws IOException {
    String unfinishedName = CLUSTER + ".draft";
    Path unfinished = folder.resolve(unfinishedName);
    DataFolder.deleteTree(unfinished);
    programs.chownToServerUser(
        Files.createDirectory(
            unfinished,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))));
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    DataFolder.writePrivately(folder.resolve("password"), HexFormat.of().formatHex(secret) + "\n");
    programs.chownToServerUser(folder.resolve("password"));

    // Text search tells letters from other characters by LC_CTYPE, and systems name it differently.
    PostgresPrograms.ProgramResult outcome = new PostgresPrograms.ProgramResult(false, "");
    for (Iterator<String> types = List.of("C.UTF-8", "en_US.UTF-8", "C").iterator();
        types.hasNext() && !outcome.succeeded(); ) {
      outcome =
          programs.run(
              "",
              "initdb",
              "-D",
              unfinishedName,
              "-U",
              NAME,
              "--pwfile=password",
              "--auth=scram-sha-256",
              "--encoding=UTF8",
              "--locale=C",
              "--lc-ctype=" + types.next());
    }
    if (outcome.succeeded()) {
      outcome =
          programs.run(
              "CREATE DATABASE " + NAME + "\n",
              "postgres",
              "--single",
              "-D",
              unfinishedName,
              "-c",
              "exit_on_error=on",
              "postgres");
    }
    if (!outcome.succeeded()) {
      throw failure("be set up", outcome.output());
    }
    Files.writeString(
        unfinished.resolve("postgresql.conf"),
        SETTINGS,
        StandardOpenOption.APPEND,
        StandardOpenOption.SYNC);
    Files.move(unfinished, folder.resolve(CLUSTER), StandardCopyOption.ATOMIC_MOVE);
  }

  private EmbeddedException failure(String action, String output) {
    String cause =
        output
            .lines()
            .filter(line -> line.matches("(?i).*(fatal|panic|error).*"))
            .findFirst()
            .orElse(output.lines().findFirst().orElse("no output"));
    return new EmbeddedException(
        "the embedded PostgreSQL in " + folder + " could not " + action + ": " + cause);
  }
}
