import { Module } from '@nestjs/common';
import { AssetsController } from './assets.controller.js';
import { ChangeMembersHandler } from './change-members.command.js';
import { GetMemberHandler, ListMembersHandler, ListRostersHandler } from './member.queries.js';
import { CollectionsController, GroupsController } from './members.controller.js';

@Module({
  controllers: [GroupsController, CollectionsController, AssetsController],
  providers: [ChangeMembersHandler, GetMemberHandler, ListMembersHandler, ListRostersHandler],
})
export class MembersModule {}
