package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The places that requests may point to. Senders of requests cannot make a worker read anything
 * else.
 */
public final class AllowedSources {
  private static final String ANY = "*";

  private final Set<Path> roots = new HashSet<>();
  private final Set<String> buckets = new HashSet<>();

  /** Each a host or *.domain, with a port unless it is for 80 and 443. */
  private final Set<String> hosts = new HashSet<>();

  /** Throws an IllegalArgumentException that names the flag, if an entry makes no sense. */
  public AllowedSources(
      Collection<Path> fileRoots, Collection<String> bucketNames, Collection<String> hostNames) {
    fileRoots.forEach(this::addRoot);
    bucketNames.forEach(name -> buckets.add(name.strip().replaceAll("^s3://|/$", "")));
    if (buckets.stream().anyMatch(name -> name.contains("/"))) {
      throw new IllegalArgumentException("--allow-bucket takes a bucket's name, without a key");
    }
    hostNames.forEach(name -> addHost(name.strip()));
  }

  /** These places, and those of the given URIs: the file itself, the bucket, the host. */
  public AllowedSources including(List<String> uris) {
    AllowedSources wider = new AllowedSources(List.of(), buckets, List.of());
    wider.roots.addAll(roots);
    wider.hosts.addAll(hosts);
    for (String uri : uris) {
      Location location = Location.parse(uri);
      switch (location.scheme()) {
        case "file" -> wider.addRoot(location.localPath());
        case "s3" -> wider.buckets.add(location.host());
        default -> wider.addHost(location.origin());
      }
    }
    return wider;
  }

  private void addRoot(Path root) {
    roots.add(root.toAbsolutePath().normalize());
    roots.add(resolved(root));
  }

  private void addHost(String entry) {
    if (entry.equals(ANY)) {
      hosts.add(ANY);
      return;
    }
    String wildcard = entry.startsWith("*.") ? "*." : "";
    String name = entry.substring(wildcard.length());
    try {
      Location location = Location.parse(name.contains("://") ? name : "https://" + name);
      if (location.path().length() > 1) {
        throw new IllegalArgumentException("a path is not allowed");
      }
      hosts.add(wildcard + location.host() + portPart(location));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--allow-host takes HOST, HOST:PORT, *.DOMAIN or *", e);
    }
  }

  /** The file's real path. Nothing tells a sender whether a file outside the roots exists. */
  Path file(Path path) throws SourceException {
    Path real = resolved(path);
    for (Path above = real; above != null; above = above.getParent()) {
      if (roots.contains(above)) {
        return real;
      }
    }
    throw forbidden(
        "the file is outside the folders that this worker may read; add its folder with --file-root");
  }

  /** The path with its links followed, as far as it exists. */
  private static Path resolved(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    try {
      return whole.toRealPath();
    } catch (IOException absent) {
      // From the top down, so that a long path of absent folders costs one step.
      Path known = whole.getRoot();
      for (int depth = 0; depth < whole.getNameCount(); depth++) {
        try {
          known = known.resolve(whole.getName(depth)).toRealPath();
        } catch (IOException firstAbsent) {
          return known.resolve(whole.subpath(depth, whole.getNameCount()));
        }
      }
      return known;
    }
  }

  void checkObject(String bucket, String key) throws SourceException {
    if (!buckets.contains(bucket) && !buckets.contains(ANY)) {
      throw forbidden(
          "this worker may not read the bucket " + bucket + "; add it with --allow-bucket");
    }
    // With the bucket in the path, a store or a proxy that resolves .. would serve another bucket.
    int depth = 0;
    for (String segment : key.split("/")) {
      depth +=
          switch (segment) {
            case ".." -> -1;
            case ".", "" -> 0;
            default -> 1;
          };
      if (depth < 0) {
        throw forbidden("the key leads out of its bucket by ..; name the object's own bucket");
      }
    }
  }

  void checkHost(Location location) throws SourceException, UnknownHostException {
    String host = location.host() + portPart(location);
    boolean listed = hosts.contains(host);
    for (int dot = host.indexOf('.'); dot > 0 && !listed; dot = host.indexOf('.', dot + 1)) {
      listed = hosts.contains(ANY + host.substring(dot));
    }
    // The connection uses the JVM's cached answer to this look-up, unless that expires in between.
    if (!listed
        && !(hosts.contains(ANY)
            && location.port() < 0
            && Arrays.stream(InetAddress.getAllByName(location.host()))
                .allMatch(AllowedSources::isPublic))) {
      throw forbidden("this worker may not fetch from " + host + "; add it with --allow-host");
    }
  }

  private static String portPart(Location location) {
    return location.port() < 0 ? "" : ":" + location.port();
  }

  private static boolean isPublic(InetAddress address) {
    int first = address.getAddress()[0] & 0xFF;
    int second = address.getAddress()[1] & 0xFF;
    if (address instanceof Inet6Address) {
      boolean sixToFour = first == 0x20 && second == 0x02;
      return (first & 0xE0) == 0x20 && !sixToFour;
    }
    boolean carrierGrade = first == 100 && (second & 0xC0) == 64;
    boolean benchmarking = first == 198 && (second & 0xFE) == 18;
    return first != 0
        && first < 224
        && !carrierGrade
        && !benchmarking
        && !address.isLoopbackAddress()
        && !address.isLinkLocalAddress()
        && !address.isSiteLocalAddress();
  }

  private static SourceException forbidden(String message) {
    return SourceException.permanent(ErrorCode.SOURCE_FORBIDDEN, message);
  }
}
