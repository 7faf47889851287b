package io.athanor.internal.mapping.source;

/** Ends the mapping of one attribute or class. {@link Faults} collects it, and boot goes on to find the others. */
public final class MappingFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String where;

    /**
     * @param where the class and attribute, or the file and line
     * @param problem the cause and the cure
     */
    public MappingFault(String where, String problem) {
        super(where + ": " + problem, null, false, false);
        this.where = where;
    }

    private MappingFault() {
        super(null, null, false, false);
        this.where = "";
    }

    String where() {
        return where;
    }

    /** For what fails only because of a fault that has been reported, and so adds nothing to the report. */
    public static MappingFault consequence() {
        return new MappingFault();
    }
}
