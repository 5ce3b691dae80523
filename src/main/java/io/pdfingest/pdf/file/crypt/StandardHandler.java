package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.Encryption.OpenedWith;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The standard security handler, which takes passwords and raw file keys (ISO 32000-2 §7.6.4). */
final class StandardHandler implements SecurityHandler {
  private static final int FIRST_SHA2_REVISION = 5;
  private static final int LAST_REVISION = 7;
  private static final byte[] EMPTY = {};

  private final PasswordEntries entries;
  private final byte @Nullable [] fileId;
  private final CryptFilters filters;
  private final Ciphers ciphers;
  private final Budget budget;

  StandardHandler(
      PdfDictionary encrypt,
      byte @Nullable [] fileId,
      CryptFilters filters,
      Ciphers ciphers,
      ReadContext context) {
    int usual = filters.version() == 4 ? 4 : filters.version() + 1;
    entries = new PasswordEntries(encrypt, encrypt.integer("R", usual), context.repairs());
    if (entries.revision() > LAST_REVISION) {
      throw SecurityHandler.unsupported(
          "revision " + entries.revision() + " of the standard handler");
    }
    if (!encrypt.has("R")) {
      entries.report(RecoveryCode.ENCRYPTION_REPAIRED, "no /R; read as revision " + usual);
    }
    this.fileId = fileId;
    this.filters = filters;
    this.ciphers = ciphers;
    budget = context.budget();
  }

  @Override
  public Encryption.Handler kind() {
    return Encryption.Handler.STANDARD;
  }

  @Override
  public Integer revision() {
    return entries.revision();
  }

  @Override
  public @Nullable GrantedAccess open(Credentials credentials) {
    boolean encryptsMetadata =
        entries.encrypt().flag("EncryptMetadata", filters.encryptsMetadata(filters.main()));
    if (entries.revision() >= FIRST_SHA2_REVISION) {
      return open(new Sha2Scheme(entries, encryptsMetadata, ciphers), credentials);
    }
    int declared = filters.main().encrypts() ? Math.min(filters.main().keyLength(), 16) : 16;
    // /Length is often wrong or missing, and /U tells which length is right.
    for (int length :
        IntStream.concat(IntStream.of(declared, 16), IntStream.range(5, 16)).distinct().toArray()) {
      GrantedAccess access =
          open(
              new Md5Scheme(
                  entries, fileId == null ? EMPTY : fileId, length, encryptsMetadata, ciphers),
              credentials);
      if (access != null) {
        if (length != declared) {
          entries.report(
              RecoveryCode.ENCRYPTION_REPAIRED,
              "the key has "
                  + length * Byte.SIZE
                  + " bits, not the "
                  + declared * Byte.SIZE
                  + " that the dictionary implies");
        }
        return access;
      }
    }
    return null;
  }

  private @Nullable GrantedAccess open(PasswordScheme scheme, Credentials credentials) {
    byte[] key = scheme.keyOfUser(EMPTY);
    key = key == null ? scheme.keyOfOwner(EMPTY) : key;
    if (key != null) {
      return access(scheme, key, OpenedWith.EMPTY_PASSWORD);
    }
    for (String password : credentials.passwords()) {
      for (byte[] spelling : PasswordSpellings.of(password, entries.revision())) {
        budget.checkTime();
        key = scheme.keyOfOwner(spelling);
        if (key != null) {
          return access(scheme, key, OpenedWith.OWNER_PASSWORD);
        }
        key = scheme.keyOfUser(spelling);
        if (key != null) {
          return access(scheme, key, OpenedWith.USER_PASSWORD);
        }
      }
    }
    for (byte[] fileKey : credentials.fileKeys()) {
      budget.tick();
      if (scheme.isFileKey(fileKey)) {
        return access(scheme, fileKey, OpenedWith.FILE_KEY);
      }
    }
    return null;
  }

  private GrantedAccess access(PasswordScheme scheme, byte[] key, OpenedWith openedWith) {
    return new GrantedAccess(openedWith, forAllFilters(key), scheme.permissions(key));
  }

  private Map<String, byte[]> forAllFilters(byte[] key) {
    Map<String, byte[]> keys = new HashMap<>();
    for (CryptFilter filter : filters.all()) {
      if (filter.usesFileKeyDirectly() && key.length < Ciphers.AES_BLOCK) {
        throw SecurityHandler.unsupported(
            "AES-256 under a key of " + key.length * Byte.SIZE + " bits");
      }
      keys.put(filter.name(), key);
    }
    return keys;
  }

  @Override
  public GrantedAccess withFileKey(byte[] key) {
    return new GrantedAccess(
        OpenedWith.FILE_KEY, forAllFilters(key), new Permissions(entries.flags()));
  }

  @Override
  public Map<String, byte[]> corrections() {
    return entries.corrections();
  }

  @Override
  public GrantedAccess withoutKey() {
    return GrantedAccess.withoutKey(new Permissions(entries.flags()));
  }

  @Override
  public ReadFailure refusal(Credentials credentials) {
    String lostId =
        fileId == null && entries.revision() < FIRST_SHA2_REVISION
            ? ". The file has no /ID, which is part of its key: if damage took it, only its file key opens this copy"
            : "";
    if (credentials.passwords().stream().allMatch(String::isEmpty)) {
      String fileKeys = credentials.fileKeys().isEmpty() ? "" : ", and no file key fits it";
      return new ReadFailure(
          ErrorCode.ENCRYPTED_PASSWORD_REQUIRED,
          "the file needs a password"
              + fileKeys
              + "; give one with --password or --password-file, or a request's password_ref"
              + lostId);
    }
    return new ReadFailure(
        ErrorCode.ENCRYPTED_WRONG_PASSWORD,
        "no password opens the file ("
            + credentials.passwords().size()
            + " tried); give its user or owner password, in which case and spaces count"
            + lostId);
  }
}
