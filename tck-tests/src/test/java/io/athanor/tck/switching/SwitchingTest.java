package io.athanor.tck.switching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Portraits;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;

class SwitchingTest {
    private static final String HIBERNATE = "org.hibernate.jpa.HibernatePersistenceProvider";
    private static final String ATHANOR = TestDatabase.PROVIDER;

    private static final Class<?>[] MODEL = {
        Specimen.class,
        Skill.class,
        Company.class,
        Worker.class,
        Foreman.class,
        Passport.class,
        Asset.class,
        Machine.class,
        Ledger.class,
        TaxLedger.class,
        Shift.class,
        Booking.class
    };

    private final List<String> written = new ArrayList<>();

    @DatabaseTest
    void athanorTakesOverHibernatesSchema(TestDatabase database) {
        takeTurns(start(database, HIBERNATE, "create"), start(database, ATHANOR, "validate"));
    }

    @DatabaseTest
    void hibernateTakesOverAthanorsSchema(TestDatabase database) {
        takeTurns(start(database, ATHANOR, "create"), start(database, HIBERNATE, "validate"));
    }

    private static Unit start(TestDatabase database, String provider, String action) {
        Unit unit = database.start(database.configuration(MODEL)
                .provider(provider)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, action.equals("create") ? action : "none")
                .property("hibernate.hbm2ddl.halt_on_error", "true"));
        if (action.equals("validate")) {
            assertThatCode(unit.factory().getSchemaManager()::validate).doesNotThrowAnyException();
        }
        return unit;
    }

    /** Each writes twice, so that each also draws ids after the other has. */
    private void takeTurns(Unit first, Unit second) {
        List<Unit> turns = List.of(first, second, first, second, first);
        for (int turn = 0; turn < 4; turn++) {
            write(turns.get(turn), turn);
            List<String> read = turns.get(turn + 1).fromTransaction(session -> Portraits.ofAll(session, MODEL));

            assertThat(read.stream().filter(line -> !written.contains(line)))
                    .as("read after turn %d but never written", turn)
                    .isEmpty();
            assertThat(read).containsExactlyInAnyOrderElementsOf(written);
        }
    }

    private void write(Unit unit, int turn) {
        List<Object> entities = sample(turn);
        unit.persist(entities.toArray());
        written.addAll(new Portraits(unit.factory().getPersistenceUnitUtil()).of(entities.stream()));
    }

    private static List<Object> sample(int turn) {
        Skill welding = new Skill("welding");
        Skill joinery = new Skill("joinery");
        Shift shift = new Shift();
        shift.id = new Shift.Key("north", turn);
        Asset desk = new Asset();
        desk.inspections.add(Specimen.Grade.HIGH);
        Machine lathe = new Machine();
        lathe.horsePower = 12;
        Ledger sales = new Ledger();
        sales.title = "sales";
        TaxLedger tax = new TaxLedger();
        tax.rate = 25;

        Company company = new Company();
        Worker worker = new Worker();
        worker.fullName = "Ada";
        worker.employer = company;
        worker.shift = shift;
        worker.desk = desk;
        worker.trade = joinery;
        worker.passport = new Passport();
        worker.passport.worker = worker;
        Foreman foreman = new Foreman();
        foreman.bonus = 5;
        foreman.employer = company;
        foreman.reports.add(worker);
        worker.foremen.add(foreman);

        company.motto = turn < 2 ? "Onwards" : null;
        company.seat = new Place("High Street", "0150");
        company.contact = new Contact();
        company.contact.preferredSkill = welding;
        company.contact.phones.add("123");
        company.staff.addAll(List.of(foreman, worker));
        company.assets.addAll(List.of(desk, lathe));
        company.ledgers.addAll(List.of(sales, tax));
        company.wanted.addAll(List.of(joinery, welding));
        company.formerNames.addAll(List.of("Old", "Old", "Older"));
        company.branches.addAll(List.of(new Place("Quay", "2"), new Place("Hill", "1")));
        company.budgets.put("tools", 100);
        company.depots.put(Specimen.Grade.HIGH, new Place("Yard", "3"));
        company.wardens.put(new Place("Gate", "4"), "Bo");
        company.demand.put(welding, "urgent");
        company.roles.put("chief", foreman);
        company.shifts.add(shift);

        Booking booking = new Booking();
        booking.company = company;
        booking.slot = 9;
        return List.of(
                Specimen.filled(),
                new Specimen(),
                welding,
                joinery,
                shift,
                company,
                worker,
                worker.passport,
                foreman,
                desk,
                lathe,
                sales,
                tax,
                booking);
    }
}
