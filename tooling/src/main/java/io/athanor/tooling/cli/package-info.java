/** The command line. It reaches units and databases through the provider's public API. */
package io.athanor.tooling.cli;
