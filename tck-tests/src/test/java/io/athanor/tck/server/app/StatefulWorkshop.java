package io.athanor.tck.server.app;

import jakarta.ejb.Stateful;

/** For a server. A session is not serializable, so the bean must stay in memory. */
@Stateful(passivationCapable = false)
public class StatefulWorkshop extends WorkshopFloor implements Workshop {}
