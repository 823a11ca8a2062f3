import { createPublicKey, generateKeyPair, randomBytes } from "node:crypto";
import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { promisify } from "node:util";
import forge from "node-forge";
import type { KeyPair } from "./store.ts";

const { asn1, pki } = forge;
const XMPP_ADDR_OID = "1.3.6.1.5.5.7.8.5";

/** When a certificate is valid. */
export interface Validity {
  readonly notBefore: Date;
  readonly notAfter: Date;
}

/** A new RSA key, PEM. Node makes it off the main thread; node-forge signs with RSA only. */
export async function generateKey(): Promise<string> {
  const { privateKey } = await promisify(generateKeyPair)("rsa", { modulusLength: 2048 });
  return privateKey.export({ type: "pkcs8", format: "pem" }).toString();
}

/** A self-signed CA certificate for `key`. */
export function signAuthority(key: string, validity: Validity): KeyPair {
  const cert = draft(key, `xmpp-integration test CA ${randomBytes(4).toString("hex")}`, validity);
  cert.setIssuer(cert.subject.attributes);
  cert.setExtensions([
    { name: "basicConstraints", critical: true, cA: true, pathLenConstraint: 0 },
    { name: "keyUsage", critical: true, keyCertSign: true, cRLSign: true },
    { name: "subjectKeyIdentifier" },
  ]);
  return { cert: sign(cert, key), key };
}

/** A certificate for `key`, signed by `authority`. A client's names are JIDs; a server's are hosts or IP addresses. */
export function signLeaf(
  authority: KeyPair,
  key: string,
  kind: "server" | "server-only" | "client",
  names: readonly string[],
  validity: Validity,
): KeyPair {
  const issuer = pki.certificateFromPem(authority.cert);
  const cert = draft(key, `xmpp-integration test ${kind}`, validity);
  cert.setIssuer(issuer.subject.attributes);
  cert.setExtensions([
    { name: "basicConstraints", critical: true, cA: false },
    { name: "keyUsage", critical: true, digitalSignature: true, keyEncipherment: true },
    // A server is the TLS client when it federates.
    { name: "extKeyUsage", serverAuth: kind !== "client", clientAuth: kind !== "server-only" },
    kind !== "client"
      ? { name: "subjectAltName", altNames: names.flatMap(hostName) }
      : {
          name: "subjectAltName",
          value: asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SEQUENCE, true, names.map(xmppAddress)),
        },
    { name: "subjectKeyIdentifier" },
    { name: "authorityKeyIdentifier", keyIdentifier: issuer.generateSubjectKeyIdentifier().getBytes() },
  ]);
  return { cert: sign(cert, authority.key), key };
}

function hostName(name: string): object[] {
  const bare = name.replace(/^\[(.*)\]$/, "$1");
  // Prosody and ejabberd look for a peer's domain among the DNS names alone, even where it is an IPv4 address.
  if (isIP(bare)) return [{ type: 7, ip: bare }, ...(isIP(bare) === 4 ? [{ type: 2, value: bare }] : [])];
  const ascii = domainToASCII(name);
  if (!ascii) throw new TypeError(`${JSON.stringify(name)} is not a host name or an IP address.`);
  return [{ type: 2, value: ascii }];
}

// node-forge cannot encode an otherName by itself.
function xmppAddress(jid: string): forge.asn1.Asn1 {
  const text = asn1.create(asn1.Class.UNIVERSAL, asn1.Type.UTF8, false, forge.util.encodeUtf8(jid));
  const value = [
    asn1.create(asn1.Class.UNIVERSAL, asn1.Type.OID, false, asn1.oidToDer(XMPP_ADDR_OID).getBytes()),
    asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, [text]),
  ];
  return asn1.create(asn1.Class.CONTEXT_SPECIFIC, 0, true, value);
}

function draft(key: string, commonName: string, validity: Validity): forge.pki.Certificate {
  const cert = pki.createCertificate();
  cert.publicKey = pki.publicKeyFromPem(createPublicKey(key).export({ type: "spki", format: "pem" }).toString());
  // The leading 01 keeps the serial number positive and its encoding minimal.
  cert.serialNumber = `01${randomBytes(15).toString("hex")}`;
  Object.assign(cert.validity, validity);
  cert.setSubject([{ name: "commonName", value: commonName }]);
  return cert;
}

function sign(cert: forge.pki.Certificate, key: string): string {
  cert.sign(pki.privateKeyFromPem(key), forge.md.sha256.create());
  return pki.certificateToPem(cert).replaceAll("\r\n", "\n");
}
