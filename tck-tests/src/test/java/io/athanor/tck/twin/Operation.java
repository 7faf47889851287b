package io.athanor.tck.twin;

import io.athanor.tck.twin.Billing.Named;
import java.util.List;
import java.util.function.Consumer;

/** What a step of a program does, and how often it is chosen. */
@SuppressWarnings("ImmutableEnumChecker") // The actions have no state.
enum Operation {
    QUERY(10, Reads::query),
    COUNT(2, Reads::count),
    FIND(4, Reads::find),
    GET_REFERENCES(2, Reads::getReferences),
    TOUCH(10, Reads::touchOne),
    WALK(12, Reads::walk),
    STREAM(3, Reads::stream),
    REFRESH(3, Reads::refresh),
    LOCK(2, Reads::lock),
    LOCK_ACCOUNT(1, Reads::lockAccount),
    CHANGE_AMOUNT(5, Writes::changeAmount),
    CHANGE_VALUES(2, Writes::changeValues),
    RELATE(3, Writes::relate),
    ADD_LINE(3, Writes::addLine),
    ADD_NOTES(3, Writes::addNotes),
    ADD_TARIFF(1, Writes::addTariff),
    REMOVE(2, Writes::remove),
    REMOVE_ORPHAN(1, Writes::removeOrphan),
    PASS_ON_UNIQUE_VALUES(2, Writes::passOnUniqueValues),
    DETACH_AND_MERGE(1, Writes::detachAndMerge),
    BULK(2, Statements::bulk),
    NATIVE(2, Statements::nativeUpdate),
    LENT_CONNECTION(1, Statements::lentConnection),
    OTHER_CONNECTION(3, Statements::otherConnection),
    OTHER_SESSION(1, Statements::otherSession),
    IMPORT_NOTES(1, Statements::importNotes),
    DETACH(1, run -> run.withAny(Named.class, run.session::detach)),
    CLEAR(1, run -> run.session.clear()),
    FLUSH(3, run -> {
        run.beginWriting();
        run.session.flush();
    }),
    BEGIN(2, Run::begin),
    COMMIT(5, Run::commit),
    NEW_SESSION(2, Run::startOver);

    /** What an application may do for each entity of a walk. */
    static final List<Operation> INTERRUPTIONS = List.of(
            LOCK,
            BULK,
            NATIVE,
            LENT_CONNECTION,
            OTHER_CONNECTION,
            OTHER_SESSION,
            ADD_LINE,
            RELATE,
            CHANGE_AMOUNT,
            FLUSH,
            COMMIT,
            REFRESH);

    final int weight;
    private final Consumer<Run> action;

    Operation(int weight, Consumer<Run> action) {
        this.weight = weight;
        this.action = action;
    }

    void perform(Run run) {
        action.accept(run);
    }
}
