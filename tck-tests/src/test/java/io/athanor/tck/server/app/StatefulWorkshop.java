package io.athanor.tck.server.app;

import jakarta.ejb.Stateful;

/** For a server. */
@Stateful
public class StatefulWorkshop extends WorkshopFloor implements Workshop {}
