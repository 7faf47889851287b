/** The command line. It uses only the provider's public API. */
package io.athanor.tooling.cli;
