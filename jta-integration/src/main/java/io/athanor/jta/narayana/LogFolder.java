package io.athanor.jta.narayana;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The home of the transaction log, and of the name under which its transactions are known to the databases. Only one
 * process may use it at a time: a second would take the first one's running transactions for the remains of a crash.
 */
final class LogFolder {
    private final Path path;
    private final String node;
    private @Nullable FileChannel lock;

    LogFolder(Path path, @Nullable String node) {
        this.path = path.toAbsolutePath().normalize();
        lock();
        try {
            this.node = keepNode(this.path.resolve("node"), node);
        } catch (IOException e) {
            throw unusable(e);
        } finally {
            unlock();
        }
    }

    private static String keepNode(Path file, @Nullable String given) throws IOException {
        String kept = Files.exists(file) ? Files.readString(file).strip() : "";
        if (!kept.isEmpty() && (given == null || given.equals(kept))) {
            return kept;
        }
        String node = given != null
                ? given
                : HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        Files.writeString(
                file,
                node,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        return node;
    }

    Path path() {
        return path;
    }

    String node() {
        return node;
    }

    void requireSame(@Nullable Path otherPath, @Nullable String otherNode) {
        if (otherPath != null && !otherPath.toAbsolutePath().normalize().equals(path)) {
            throw new PersistenceException("This process already keeps its transaction log in " + path
                    + ". Give all its JTA units the same athanor.transaction-log.");
        }
        if (otherNode != null && !otherNode.equals(node)) {
            throw new PersistenceException("This process is already the transaction node '" + node
                    + "'. Give all its JTA units the same athanor.transaction-node.");
        }
    }

    void lock() {
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            unlock();
            throw new PersistenceException(
                    "The transaction log in " + path
                            + " is in use by another process. Give each its own athanor.transaction-log.",
                    e);
        } catch (IOException e) {
            unlock();
            throw unusable(e);
        }
    }

    void unlock() {
        FileChannel held = lock;
        lock = null;
        try {
            if (held != null) {
                held.close();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private PersistenceException unusable(IOException cause) {
        return new PersistenceException(
                "Cannot keep the transaction log in " + path
                        + ". Set athanor.transaction-log to a folder that can be written.",
                cause);
    }
}
