package io.athanor.internal.text;

/** Stands in, as a cause, for a parser's exception, whose message quotes what it was given. It keeps the classes and the stack. */
public final class Unquoted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unquoted(Throwable original) {
        super(original.getClass().getName(), original.getCause() == null ? null : new Unquoted(original.getCause()));
        setStackTrace(original.getStackTrace());
    }
}
