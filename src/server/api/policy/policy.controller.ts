import { Body, Controller } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import { requestChecker } from '../../../common/validation/request-checker';
import { Closed } from '../../../common/validation/schema';
import { PolicyStore, type Validation } from '../../../engine/policy/policy-store';
import { Route } from '../../http/route';

const ValidateRequest = Closed({
  content: Type.Optional(Type.String({ description: 'A policy as YAML. Absent: the files on disk.' })),
});
const Problems = Type.Array(
  Type.Object({ file: Type.String(), line: Type.Integer(), column: Type.Integer(), message: Type.String() }),
);
const checkRequest = requestChecker(ValidateRequest);

@Controller()
export class PolicyController {
  constructor(private readonly policies: PolicyStore) {}

  @Route('POST', '/v1/admin/policy/validate', {
    scope: 'admin',
    summary: 'Check a policy without loading it.',
    request: ValidateRequest,
    response: Type.Object({ valid: Type.Boolean(), errors: Problems, warnings: Problems }),
    example: { content: 'name: draft\nversion: 1.0.0\nextends: default' },
  })
  validate(@Body() body: unknown): Validation {
    return this.policies.validate(checkRequest(body ?? {}).content);
  }
}
