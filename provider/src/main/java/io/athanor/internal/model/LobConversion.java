package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.SQLException;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/** JDBC's large objects, read whole so that they outlive the transaction. */
enum LobConversion implements Conversion {
    BINARY,
    TEXT;

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        try {
            if (value instanceof Blob blob) {
                return blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
            }
            if (value instanceof Clob clob) {
                return clob.length() == 0 ? "" : clob.getSubString(1, Math.toIntExact(clob.length()));
            }
            return value;
        } catch (SQLException e) {
            throw new PersistenceException("A large object could not be read. It may have been freed", e);
        }
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        try {
            return this == BINARY ? new SerialBlob((byte[]) stored) : new Text(stored.toString());
        } catch (SQLException e) {
            throw new PersistenceException("A large object could not be created", e);
        }
    }

    private static final class Text extends SerialClob implements NClob {
        private static final long serialVersionUID = 1;

        Text(String text) throws SQLException {
            super(text.toCharArray());
        }
    }
}
