import { SHIPPED } from "../../servers/shipped.ts";
import { fileOf, type Reproduced, whyNot } from "./open-findings.ts";

/** One server's open security findings, as a letter to its maintainers. */
export function advisory(name: string, findings: readonly Reproduced[]): string {
  const parts = [
    `# Private: ${findings.length} security findings in ${name}`,
    `> To the sender: ${SHIPPED.find((server) => server.name === name)?.securityRoute ?? "Use the route that the server's security policy names."} Attach this folder's files, and remove this note.`,
    "These were found by xmpp-integration, a suite that tests XMPP servers against the specs. The suite has a working test " +
      "for each, so we will not publish it before you have answered. Please tell us which you take as vulnerabilities, and " +
      "how long you need. The findings and their ranks are model-labelled.",
    "Each reproducer is one file for Python 3.9 or later, with no dependency. Run it on a server for tests, with in-band " +
      "registration or with spare accounts, as its first lines say. It exits with 1 if the server shows the fault, and its " +
      "`.log` is what it printed for us.",
    "```sh\nXMPP_HOST=127.0.0.1 XMPP_DOMAIN=localhost XMPP_CA_FILE=ca.pem python3 FILE.py\n```",
    ...findings.map(section),
  ];
  return `${parts.join("\n\n")}\n`;
}

function section(one: Reproduced): string {
  const { finding, result, test } = one;
  const citation = [test?.spec, test?.section && `§${test.section}`, test?.level, test?.url].filter(Boolean).join(" ");
  const why = whyNot(one);
  const facts = {
    Threat: finding.threat,
    Severity: finding.severity,
    Versions: finding.versions.join(", "),
    "Seen now on": result?.server,
    "The spec wants": test && `${test.title} (${citation})`,
    "What came": result?.failure && `\`\` ${result.failure} \`\``,
    "A setting that avoids it": finding.setting,
    Note: finding.note,
    "Reported before": finding.upstream,
    Reproducer: why ? `none, since ${why}.` : `\`${fileOf(finding)}\``,
  };
  const lines = Object.entries(facts).flatMap(([label, value]) => (value ? `- ${label}: ${value}` : []));
  // Without a reproducer, the exchange is all that a maintainer has to go on.
  const exchange = (why ? (result?.transcript ?? []) : [])
    .filter(({ setup, marker, blame }) => blame || (!setup && !marker))
    .map(
      ({ actor, direction, xml, blame }) =>
        `${actor} ${direction === "sent" ? "->" : "<-"} ${xml}${blame ? "  <!-- here -->" : ""}`,
    );
  return [
    `## ${finding.id}`,
    finding.title,
    lines.join("\n"),
    ...(exchange.length > 0 ? [`\`\`\`xml\n${exchange.join("\n")}\n\`\`\``] : []),
  ].join("\n\n");
}
