import { running } from '../statements.js';

export const up = running(`ALTER TABLE api_keys DROP CONSTRAINT api_keys_role_check,
    ADD CHECK (role IN ('admin', 'platform', 'auditor', 'reporter', 'monitor'))`);
