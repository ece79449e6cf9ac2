import type { Command } from "../../command/command.js";
import { base64 } from "./base64.js";
import { cat } from "./cat.js";
import { md5sum, sha1sum, sha256sum, sha512sum } from "./checksums.js";
import { cmp } from "./cmp/cmp.js";
import { comm } from "./comm.js";
import { cut } from "./cut.js";
import { fold } from "./fold.js";
import { head } from "./head.js";
import { nl } from "./nl.js";
import { od } from "./od/od.js";
import { paste } from "./paste.js";
import { rev } from "./rev.js";
import { seq } from "./seq/seq.js";
import { sort } from "./sort/sort.js";
import { tac } from "./tac.js";
import { tail } from "./tail.js";
import { tee } from "./tee.js";
import { tr } from "./tr/tr.js";
import { uniq } from "./uniq.js";
import { wc } from "./wc/wc.js";
import { yes } from "./yes.js";

export const filterCommands: readonly Command[] = [
  base64,
  cat,
  cmp,
  comm,
  cut,
  fold,
  head,
  md5sum,
  nl,
  od,
  paste,
  rev,
  seq,
  sha1sum,
  sha256sum,
  sha512sum,
  sort,
  tac,
  tail,
  tee,
  tr,
  uniq,
  wc,
  yes,
];
