package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import org.jspecify.annotations.Nullable;

/** A value in Java's serialized form. The JVM's serialization filter applies to what is read. */
record SerialConversion(Class<?> javaType, ClassLoader loader) implements OpaqueConversion {

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new PersistenceException(
                    "A " + javaType.getName() + " could not be serialized. Make all that it holds Serializable,"
                            + " or map it with a converter",
                    e);
        }
        return bytes.toByteArray();
    }

    @Override
    @SuppressWarnings("BanSerializableRead") // The standard asks for it, for attributes of no other basic type.
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        try (ObjectInputStream in = new Input((byte[]) stored, loader)) {
            return javaType.cast(in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException e) {
            throw new PersistenceException(
                    "A column does not hold a serialized " + javaType.getName() + " that this version of the class"
                            + " can read",
                    e);
        }
    }

    private static final class Input extends ObjectInputStream {
        private final ClassLoader loader;

        Input(byte[] bytes, ClassLoader loader) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.loader = loader;
        }

        @Override
        @SuppressWarnings("BanSerializableRead")
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException notTheApplications) {
                return super.resolveClass(description);
            }
        }
    }
}
