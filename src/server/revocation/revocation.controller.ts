import { Body, Controller, Query } from '@nestjs/common';
import type { Caller } from '../../common';
import { CurrentCaller, Route } from '../http/route';
import { RevocationTransfer } from './revocation-transfer';
import * as api from './revocation.schema';
import { Revoker } from './revoker';

@Controller()
export class RevocationController {
  constructor(
    private readonly revoker: Revoker,
    private readonly transfer: RevocationTransfer,
  ) {}

  @Route('POST', '/v1/revoke', {
    scope: 'revoke',
    summary: 'Make a value restore as [DELETED] from now on, in every session of the tenant.',
    request: api.RevokeRequest,
    response: api.RevokeResponse,
    example: { entity_type: 'email', value: 'ada@example.com' },
  })
  revoke(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.RevokeResponse> {
    return this.revoker.revoke(caller, body);
  }

  @Route('POST', '/v1/revoke/bulk', {
    scope: 'revoke',
    summary: 'Revoke many values: all of them or none.',
    request: api.BulkRevokeRequest,
    response: api.RevokeResponse,
    example: { entities: [{ entity_type: 'email', value: 'ada@example.com' }] },
  })
  revokeBulk(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.RevokeResponse> {
    return this.revoker.revokeBulk(caller, body);
  }

  @Route('GET', '/v1/revocations/count', {
    scope: 'revoke',
    summary: 'Count the values that the tenant has revoked.',
    response: api.CountResponse,
  })
  count(@CurrentCaller() caller: Caller): Promise<api.CountResponse> {
    return this.revoker.count(caller);
  }

  @Route('GET', '/v1/admin/revocations/export', {
    scope: 'admin',
    summary: "One page of the tenant's revocations, as keyed hashes.",
    query: api.ExportQuery,
    response: api.ExportPage,
  })
  export(@CurrentCaller() caller: Caller, @Query() query: unknown): Promise<api.ExportPage> {
    return this.transfer.export(caller, query);
  }

  @Route('POST', '/v1/admin/revocations/import', {
    scope: 'admin',
    summary: 'Add the revocations of an exported page.',
    request: api.ExportPage,
    response: api.RevokeResponse,
  })
  import(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.RevokeResponse> {
    return this.transfer.import(caller, body);
  }
}
